# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 3
    rules:
      - [alloc_value, alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 8
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
      - [arr_need]
  lazy:
    outcome: answer
    value: "6"
    output: []
    steps: 34
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, init]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [lift, lift, alloc-env, deref]
      - [arr_lazy]
      - [deref]
      - [prj]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "6"
    output: []
    steps: 34
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [lift, lift, alloc-env, deref]
      - [arr_modest]
      - [deref]
      - [prj]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "6"
    output: []
    steps: 28
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [lift, lift, alloc-env, deref]
      - [arr_full]
      - [deref]
      - [add]
      - [deref]
      - [deref]
