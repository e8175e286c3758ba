# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 6
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 19
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [deref]
      - [arr_need]
  lazy:
    outcome: unsound-init
    output: []
    steps: 25
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, init-env]
      - [deref]
      - [deref]
      - [arr_lazy]
      - [prj]
      - [β_need]
      - [lift, alloc-env, deref]
      - [arr_lazy]
  modest:
    outcome: answer
    value: "2"
    output: []
    steps: 23
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [prj]
      - [deref]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "2"
    output: []
    steps: 13
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [deref]
