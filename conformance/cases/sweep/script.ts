/** A series of calls with the reference's replies, which is then played against an implementation. */
import { createEndpoint, type Endpoint, findMethod } from "../../../reference/adapter/endpoint.js";
import type { Curve } from "../../../reference/primitives/curve.js";
import type { Reply, Role } from "../case.js";
import type { Call } from "../vectors/calls.js";

export interface Step {
  /** What is special about the call. In a committed vector it becomes the end of the id, and so never changes. */
  readonly name: string;
  readonly method: string;
  readonly params: Call["params"];
  readonly reply: Reply;
  /** The spec also allows a rejection, where the reference accepts. */
  readonly mayReject?: boolean;
  /** It only prepares the steps after it, or shows that one before it changed nothing. */
  readonly isAside?: boolean;
  /** The requirements that it tests, beside those of its method. */
  readonly requirements?: readonly string[];
}

export type Remarks = Pick<Step, "mayReject" | "isAside" | "requirements">;

export const ASIDE: Remarks = { isAside: true };

/** The methods that change what a prover holds, when they are accepted. */
export const CHANGING = ["store", "commit", "storeRevocation", "authorize"];

/** The role and the feature that an adapter has to declare to be asked a method. */
export interface Part {
  readonly role?: Role;
  readonly feature?: string;
}

export function partOf(name: string): Part {
  const { set, method } = findMethod(name);
  return { role: method.role, feature: set.feature };
}

/** The requirement by which the reference rejected. */
export const reasonOf = ({ reason }: Reply): string | undefined => reason?.split(":")[0];

const ACCEPTED: Reply = { verdict: "accept" };

export class Script {
  readonly steps: Step[] = [];
  private readonly endpoint: Endpoint;

  /** With `confirm`, the reference also answers the calls whose reply a scenario knows already. */
  constructor(
    readonly suite: string,
    readonly curve: Curve,
    private readonly confirm = false,
  ) {
    this.endpoint = createEndpoint(curve);
  }

  /** Puts a call to the reference alone. */
  reference({ method, params }: Call): Reply {
    return this.endpoint(method, { suite: this.suite, ...params });
  }

  /** Adds a call, after those that it is given, and lets the reference say what comes of it. */
  ask(name: string, call: Call, remarks: Remarks = {}): Reply {
    this.prepare(name, call);
    return this.add(name, call, this.reference(call), remarks);
  }

  /** Adds the calls that a call is given. */
  prepare(name: string, { given = [] }: Call): void {
    for (const { method, params } of given) this.ask(name, { method, params }, { isAside: true });
  }

  valid<Outputs = Reply>(name: string, call: Call, remarks?: Remarks): Outputs {
    const reply = this.ask(name, call, remarks);
    this.expect(name, reply, undefined);
    return reply as Outputs;
  }

  /** Without a `reason`, any requirement may reject it. */
  invalid(name: string, call: Call, reason?: string, remarks?: Remarks): void {
    const reply = this.ask(name, call, remarks);
    this.expect(name, reply, reason ?? reasonOf(reply) ?? "a rejection");
  }

  /** A costly call whose outputs the scenario has from building it. */
  knownValid(name: string, call: Call, outputs: object = {}): void {
    if (this.confirm) this.valid(name, call);
    else this.add(name, call, { ...ACCEPTED, ...outputs }, {});
  }

  /** A costly call whose fault the scenario has put there. */
  knownInvalid(name: string, call: Call, reason: string): void {
    if (this.confirm) this.invalid(name, call, reason);
    else
      this.add(
        name,
        call,
        { verdict: "reject", reason, ...(reason === "STATE-8" && { outdated: true }) },
        {},
      );
  }

  add(name: string, { method, params }: Call, reply: Reply, remarks: Remarks): Reply {
    this.steps.push({ name, method, params, reply, ...remarks });
    return reply;
  }

  private expect(name: string, reply: Reply, reason: string | undefined): void {
    if (reasonOf(reply) === reason) return;
    throw new Error(
      `"${name}" should be ${reason ?? "valid"}, and the reference says ${reply.reason ?? "accept"}`,
    );
  }
}
