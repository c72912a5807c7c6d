/**
 * The reference implementation of every suite.
 *
 * @packageDocumentation
 */
export { Rejection } from "./primitives/rejection.js";
