format: 1
extends: arith
sources: {.: from-the-left}
