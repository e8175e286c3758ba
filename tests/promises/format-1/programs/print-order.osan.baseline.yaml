# Recorded by `redexpy compare --update`, and checked by `redexpy compare --check`.
format: 1
results:
  value:
    outcome: unsound-init
    output:
      - "1"
      - "2"
    steps: 11
    rules:
      - [alloc_value, alloc-env_value, alloc-env_value, alloc-env_value, print]
      - [alloc-env_value, alloc-env_value, alloc-env_value, print]
      - [alloc-env_value, deref_value]
  need:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "4"
      - "6"
      - "2"
      - "5"
      - "3"
    steps: 53
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_need]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, arr_need]
      - [print]
      - [deref]
      - [print]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_need]
      - [print]
      - [deref]
      - [deref]
      - [arr_need]
      - [deref]
      - [deref]
      - [deref]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_need]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  lazy:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "4"
      - "6"
      - "2"
      - "5"
      - "3"
    steps: 52
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, init]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, init-env]
      - [print]
      - [deref]
      - [print]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, init-env]
      - [print]
      - [deref]
      - [deref]
      - [arr_lazy]
      - [deref]
      - [deref]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, init-env]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  modest:
    outcome: answer
    value: "()"
    output:
      - "1"
      - "2"
      - "4"
      - "5"
      - "3"
    steps: 49
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_modest]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, arr_modest]
      - [print]
      - [deref]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_modest]
      - [print]
      - [deref]
      - [deref]
      - [arr_modest]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, arr_modest]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [print]
      - [deref]
      - [prj]
      - [deref]
      - [prj]
  full:
    outcome: answer
    value: "()"
    output:
      - "3"
    steps: 25
    rules:
      - [alloc, deref]
      - [alloc-env, alloc-env, arr_full]
      - [alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, alloc-env, alloc-env, arr_full]
      - [β_need]
      - [lift, alloc-env, alloc-env, deref]
      - [alloc-env, alloc-env, alloc-env, arr_full]
      - [print]
      - [deref]
      - [deref]
