# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 7
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
  need:
    outcome: answer
    value: "1"
    output: []
    steps: 39
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_need]
      - [deref]
      - [arr_need]
      - [prj]
      - [β_need]
      - [lift, lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_need]
      - [deref]
      - [prj]
      - [call]
      - [alloc-env, deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "1"
    output: []
    steps: 39
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, init-env]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [lift, lift, alloc-env, alloc-env, deref]
      - [alloc-env, init-env]
      - [deref]
      - [prj]
      - [call]
      - [alloc-env, deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "1"
    output: []
    steps: 39
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [lift, lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_modest]
      - [deref]
      - [prj]
      - [call]
      - [alloc-env, deref]
      - [add]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "1"
    output: []
    steps: 34
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [lift, lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_full]
      - [deref]
      - [call]
      - [alloc-env, deref]
      - [add]
      - [deref]
      - [deref]
