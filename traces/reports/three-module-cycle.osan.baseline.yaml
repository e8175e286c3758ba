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
    steps: 13
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, arr_need]
      - [deref]
      - [arr_need]
  lazy:
    outcome: unsound-init
    output: []
    steps: 34
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, init-env]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, init-env]
      - [deref]
      - [arr_lazy]
  modest:
    outcome: unsound-init
    output: []
    steps: 34
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_modest]
      - [deref]
      - [arr_modest]
  full:
    outcome: answer
    value: "5"
    output: []
    steps: 24
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [deref]
      - [deref]
