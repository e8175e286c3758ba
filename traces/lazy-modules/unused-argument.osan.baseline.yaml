# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: answer
    value: "()"
    output:
      - "hello"
      - "bye"
    steps: 19
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, deref_value]
      - [β_need]
      - [alloc-env_value, alloc-env_value, alloc-env_value, print]
      - [alloc-env_value, alloc-env_value, print]
      - [alloc-env_value, deref_value]
      - [arr_value]
      - [deref_value]
      - [deref_value]
      - [arr_value]
      - [deref_value]
  need:
    outcome: answer
    value: "()"
    output:
      - "bye"
    steps: 18
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, arr_need]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "()"
    output:
      - "bye"
    steps: 18
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, init]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, init-env]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "()"
    output:
      - "bye"
    steps: 18
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, arr_modest]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "()"
    output:
      - "bye"
    steps: 16
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [deref]
      - [β_need]
      - [alloc-env, alloc-env, deref]
      - [alloc-env, arr_full]
      - [print]
      - [deref]
      - [deref]
