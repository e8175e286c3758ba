# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 4
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, deref_value]
  need:
    outcome: unsound-init
    output: []
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [deref]
      - [arr_need]
      - [deref]
  lazy:
    outcome: answer
    value: "0"
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [deref]
      - [deref]
      - [arr_lazy]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "0"
    output: []
    steps: 12
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [deref]
      - [arr_modest]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "0"
    output: []
    steps: 9
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
      - [arr_full]
      - [deref]
      - [deref]
