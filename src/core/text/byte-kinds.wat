;; Tells which kinds of bytes its memory holds, 16 at a time. byte-kinds.ts calls it.
;; Run `npm run generate` after a change.
(module
  ;; 16 pages are one megabyte.
  (memory (export "memory") 16)

  ;; A mark for each code below 0x10: 0x20 for TAB and LF, and 0xA0 for CR.
  (data (i32.const 0) "\00\00\00\00\00\00\00\00\00\20\20\00\00\a0\00\00")
  ;; The bytes start at 64. Where they are fewer than 16, a step takes in some of these spaces.
  (data (i32.const 48) "                ")

  (func (export "kindsIn") (param $size i32) (result i32)
    (local $at i32)
    (local $end i32)
    (local $marksByCode v128)
    (local $codes v128)
    (local $marks v128)
    (local $allMarks v128)
    (local $lowest v128)
    (local $highest v128)
    (local.set $marksByCode (v128.load (i32.const 0)))
    (local.set $lowest (i8x16.splat (i32.const 0xff)))

    ;; The last 16 bytes come first, so that the others can go in whole steps.
    (local.set $at (i32.const 64))
    (local.set $end (i32.add (local.get $size) (i32.const 48)))
    (local.set $codes (v128.load (local.get $end)))
    (loop $step
      (local.set $marks (i8x16.swizzle (local.get $marksByCode) (local.get $codes)))
      (local.set $allMarks (v128.or (local.get $allMarks) (local.get $marks)))
      ;; With its mark, a code is no longer below a space.
      (local.set $lowest
        (i8x16.min_u (local.get $lowest) (v128.or (local.get $codes) (local.get $marks))))
      (local.set $highest (i8x16.max_u (local.get $highest) (local.get $codes)))
      (if (i32.lt_u (local.get $at) (local.get $end))
        (then
          (local.set $codes (v128.load (local.get $at)))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (br $step))))

    ;; The sum of 1 for a control, 2 for a CR, and 4 for a code from DEL up.
    (v128.any_true (i8x16.lt_u (local.get $lowest) (i8x16.splat (i32.const 0x20))))
    (i32.mul
      (i32.const 2)
      (v128.any_true (i8x16.eq (local.get $allMarks) (i8x16.splat (i32.const 0xa0)))))
    (i32.mul
      (i32.const 4)
      (v128.any_true (i8x16.ge_u (local.get $highest) (i8x16.splat (i32.const 0x7f)))))
    i32.add
    i32.add))
