;; Searches bytes for any of a set of ASCII codes, 16 at a time. byte-search.ts fills the memory.
;; Run `npm run generate` after a change.
(module
  (memory (export "memory") 1)

  ;; The set is the memory's first 16 bytes. The code 0x37 is in it if byte 7 has bit 3.
  ;; From $at to $end must be a multiple of 16 bytes, and not none.
  (func (export "holdsAny") (param $at i32) (param $end i32) (result i32)
    (local $set v128)
    (local $codes v128)
    (local $found v128)
    (local.set $set (v128.load (i32.const 0)))
    (loop $next
      (local.set $codes (v128.load (local.get $at)))
      (local.set $found
        (v128.or
          (local.get $found)
          (v128.and
            ;; The byte of the set for each code's low digit.
            (i8x16.swizzle
              (local.get $set)
              (v128.and (local.get $codes) (i8x16.splat (i32.const 0x0f))))
            ;; The bit for its high digit. A code beyond ASCII has none.
            (i8x16.swizzle
              (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0)
              (i8x16.shr_u (local.get $codes) (i32.const 4))))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))
    (v128.any_true (local.get $found))))
