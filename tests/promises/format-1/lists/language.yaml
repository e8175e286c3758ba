format: 1
extensions: [.sum]
strategies: [.]
module: language.py
