# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 5
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 14
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
      - [arr_need]
  lazy:
    outcome: unsound-init
    output: []
    steps: 27
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, init-env]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, init-env]
      - [deref]
      - [deref]
      - [arr_lazy]
  modest:
    outcome: answer
    value: "13"
    output: []
    steps: 57
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
      - [prj]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [lift, lift, alloc-env, deref]
      - [arr_modest]
      - [deref]
      - [deref]
      - [arr_modest]
      - [deref]
      - [deref]
      - [prj]
      - [deref]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "13"
    output: []
    steps: 45
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [lift, lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [deref]
      - [deref]
      - [arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [lift, alloc-env, deref]
      - [arr_full]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [deref]
      - [add]
      - [deref]
      - [deref]
