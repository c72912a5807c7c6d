/** simd.wat and the text that field-wat.ts writes, as scripts/build.ts assembles them. */
export declare const simd: Uint8Array;
export declare const field: Uint8Array;
