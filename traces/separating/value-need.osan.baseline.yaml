# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output: []
    steps: 2
    rules:
      - [alloc_value, alloc-env_value]
  need:
    outcome: answer
    value: "0"
    output: []
    steps: 7
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "0"
    output: []
    steps: 7
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "0"
    output: []
    steps: 7
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "0"
    output: []
    steps: 6
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [deref]
