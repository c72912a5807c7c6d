/** The values in a call's parameters, each beside the schema that defines it. */
import { findMethod } from "../../../reference/adapter/endpoint.js";
import { isJsonObject } from "../../../reference/messages/json.js";
import { definitionOf } from "../../../reference/messages/message.js";
import { range } from "../../../reference/primitives/lists.js";
import type { JsonPath } from "../../adversaries/json.js";
import {
  definitionFor,
  isMessage,
  type Place,
  placeOf,
  resolve,
  SCHEMAS,
  type SchemaNode,
} from "../schemas.js";
import type { Call } from "../vectors/calls.js";

export interface Field extends Place {
  readonly path: JsonPath;
  readonly value: unknown;
  /** The schema of the object or list that holds it. */
  readonly holder: SchemaNode;
  /** The forms that an object could have had in the place of its own, and its own. */
  readonly forms: readonly Place[];
  /** Whether it is, or lies in, a long list. */
  readonly inLongList: boolean;
}

/** From this length on, code may treat a list in pieces. */
const LONG = 9;

function placeIn(id: string, name: string): Place {
  const file = SCHEMAS.get(id);
  if (file?.$defs[name] === undefined) throw new RangeError(`${id} does not define ${name}`);
  return placeOf({ file, name });
}

export const paramsPlace = (method: string): Place =>
  placeIn(findMethod(method).set.schema.$id, `${definitionOf(method)}Params`);

/** A method's schema leaves a message, and a file's parameters, to the suite's schema. */
function ownPlace(suite: string, place: Place, value: unknown, path: JsonPath): Place {
  if (resolve(place, value).kind !== "Message") return place;
  const definition = isMessage(value) && definitionFor({ suite: value.suite, type: value.type });
  if (definition) return placeOf(definition);
  return path.at(-1) === "parameters" ? placeIn(`${suite.replace("/", "-")}.json`, "Parameters") : place;
}

/** Each form of a choice, however deep the references to it go. */
export function formsOf({ file, node }: Place): Place[] {
  if (node.oneOf) return node.oneOf.flatMap((form) => formsOf({ file, node: form }));
  const [id, name] = node.$ref?.split("#/$defs/") ?? [];
  return name === undefined ? [{ file, node }] : formsOf(placeIn(id || file.$id, name));
}

/** The first and last item, the middle one of a long list, and the first of each further form. */
function positionsIn(list: readonly unknown[], items: Place): number[] {
  const ends = [0, ...(list.length >= LONG ? [list.length >> 1] : []), list.length - 1];
  const forms = list.map((item) => resolve(items, item).node);
  const shown = new Set(ends.map((at) => forms[at]));
  return range(list.length).filter(
    (at) => ends.includes(at) || (!shown.has(forms[at]) && shown.add(forms[at])),
  );
}

export function fieldsOfCall(suite: string, { method, params }: Call): Field[] {
  function inside({ file, node }: Place, value: unknown, path: JsonPath, inLongList: boolean): Field[] {
    const items = { file, node: node.items ?? {} };
    const entries: [string | number, unknown, Place][] = Array.isArray(value)
      ? positionsIn(value, items).map((at) => [at, value[at], items])
      : Object.entries(isJsonObject(value) ? value : {}).map(([name, inner]) => [
          name,
          inner,
          { file, node: node.properties?.[name] ?? {} },
        ]);
    return entries.flatMap(([step, inner, start]) => {
      const at = [...path, step];
      const own = ownPlace(suite, start, inner, at);
      const place = resolve(own, inner);
      const isLong = inLongList || (Array.isArray(inner) && inner.length >= LONG);
      const field = {
        ...place,
        path: at,
        value: inner,
        holder: node,
        forms: formsOf(own),
        inLongList: isLong,
      };
      return [field, ...(place.node.enum ? [] : inside(place, inner, at, isLong))];
    });
  }
  return inside(paramsPlace(method), params, [], false);
}
