/** simd.wat, as scripts/build.ts assembles it. */
export declare const assembled: Uint8Array;
