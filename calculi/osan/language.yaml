format: 1
title: Osan, ML-style recursive modules
extensions: [.osan]
strategies: [value, need, lazy, modest, full]
default: need
module: language.py
