;; The two loops that every stored byte goes through. `npm run build` assembles them, and simd.ts gives their terms.
(module
  (memory (export "memory") 1)

  (func (export "decodeHex") (param $from i32) (param $end i32) (param $to i32) (result i32)
    (local $seen v128) (local $text v128) (local $nibbles v128)
    (loop $next
      (local.set $text (v128.load (local.get $from)))
      ;; The value as a digit and as a letter. Each saturates, so that it is above 15 for any other character.
      (local.set $nibbles
        (i8x16.min_u
          (i8x16.sub
            (i8x16.sub_sat_u (i8x16.add (local.get $text) (i8x16.splat (i32.const 0xc6))) (i8x16.splat (i32.const 6)))
            (i8x16.splat (i32.const 0xf0)))
          (i8x16.add_sat_u (i8x16.sub (local.get $text) (i8x16.splat (i32.const 0x61))) (i8x16.splat (i32.const 10)))))
      (local.set $seen (v128.or (local.get $seen) (local.get $nibbles)))
      ;; Each pair of digits meets in the upper byte of its 16 bits.
      (local.set $nibbles
        (i16x8.shr_u (i16x8.mul (local.get $nibbles) (i16x8.splat (i32.const 0x1001))) (i32.const 8)))
      (v128.store64_lane 0 (local.get $to) (i8x16.narrow_i16x8_u (local.get $nibbles) (local.get $nibbles)))
      (local.set $to (i32.add (local.get $to) (i32.const 8)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end))))
    (i32.eqz (v128.any_true (v128.and (local.get $seen) (i8x16.splat (i32.const 0xf0))))))

  ;; Two of each sector's eight words at a time, so that the ten sums stay in registers.
  (func (export "addSectors")
    (param $sectors i32) (param $stride i32) (param $limbs i32) (param $end i32) (param $totals i32)
    (local $pair i32) (local $at i32) (local $limb i32) (local $order v128) (local $words v128)
    (local $s0 v128) (local $s1 v128) (local $s2 v128) (local $s3 v128) (local $s4 v128)
    ;; A sector is read as 32 bytes, of which the first is not its own.
    (local.set $sectors (i32.sub (local.get $sectors) (i32.const 1)))
    (local.set $order (v128.const i8x16 3 2 1 -1 7 6 5 4 0 0 0 0 0 0 0 0))
    (loop $pairs
      (local.set $at (i32.add (local.get $sectors) (i32.shl (local.get $pair) (i32.const 3))))
      (local.set $limb (local.get $limbs))
      (local.set $s0 (local.tee $s1 (local.tee $s2 (local.tee $s3 (local.tee $s4 (v128.const i64x2 0 0))))))
      (loop $next
        (local.set $words (i8x16.swizzle (v128.load64_zero (local.get $at)) (local.get $order)))
        (local.set $s0 (i64x2.add (local.get $s0)
          (i64x2.extmul_low_i32x4_u (local.get $words) (v128.load32_splat offset=0 (local.get $limb)))))
        (local.set $s1 (i64x2.add (local.get $s1)
          (i64x2.extmul_low_i32x4_u (local.get $words) (v128.load32_splat offset=4 (local.get $limb)))))
        (local.set $s2 (i64x2.add (local.get $s2)
          (i64x2.extmul_low_i32x4_u (local.get $words) (v128.load32_splat offset=8 (local.get $limb)))))
        (local.set $s3 (i64x2.add (local.get $s3)
          (i64x2.extmul_low_i32x4_u (local.get $words) (v128.load32_splat offset=12 (local.get $limb)))))
        (local.set $s4 (i64x2.add (local.get $s4)
          (i64x2.extmul_low_i32x4_u (local.get $words) (v128.load32_splat offset=16 (local.get $limb)))))
        (local.set $at (i32.add (local.get $at) (local.get $stride)))
        (br_if $next (i32.lt_u (local.tee $limb (i32.add (local.get $limb) (i32.const 20))) (local.get $end))))
      ;; Each sum's two halves are added apart, so that none overflows. The next sum moves up to $s0.
      (local.set $at (local.get $totals))
      (loop $spill
        (v128.store (local.get $at)
          (i64x2.add (v128.load (local.get $at)) (i64x2.shr_u (local.get $s0) (i32.const 32))))
        (v128.store offset=64 (local.get $at)
          (i64x2.add (v128.load offset=64 (local.get $at))
            (v128.and (local.get $s0) (i64x2.splat (i64.const 0xffffffff)))))
        (local.set $s0 (local.get $s1))
        (local.set $s1 (local.get $s2))
        (local.set $s2 (local.get $s3))
        (local.set $s3 (local.get $s4))
        (br_if $spill
          (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 128))) (i32.add (local.get $totals) (i32.const 640)))))
      (local.set $totals (i32.add (local.get $totals) (i32.const 16)))
      (local.set $order (v128.const i8x16 3 2 1 0 7 6 5 4 0 0 0 0 0 0 0 0))
      (br_if $pairs (i32.lt_u (local.tee $pair (i32.add (local.get $pair) (i32.const 1))) (i32.const 4))))))
