"""Simplifies a grammar with pyformlang, read with NLTK: peer.py GRAMMAR RULES_OUT SECONDS_OUT.

The time leaves out the imports, and runs from reading the file to writing the result.
"""

import sys
import time
from pathlib import Path

import nltk
from pyformlang.cfg import CFG, Production, Terminal, Variable


def symbol(item: nltk.Nonterminal | str) -> Variable | Terminal:
    # pyformlang takes a variable and a terminal of the same name for one symbol.
    return Terminal(f"t:{item}") if isinstance(item, str) else Variable(f"v:{item.symbol()}")


def main(grammar_file: str, rules_file: str, seconds_file: str) -> None:
    began = time.perf_counter()
    read = nltk.CFG.fromstring(Path(grammar_file).read_text(encoding="latin-1"))
    rules = {Production(symbol(rule.lhs()), [symbol(item) for item in rule.rhs()]) for rule in read.productions()}
    grammar = CFG(start_symbol=symbol(read.start()), productions=rules)
    result = grammar.remove_epsilon().eliminate_unit_productions().remove_useless_symbols()
    lines = ("\t".join(item.value for item in [rule.head, *rule.body]) + "\n" for rule in result.productions)
    Path(rules_file).write_text("".join(lines), encoding="utf-8")
    Path(seconds_file).write_text(str(time.perf_counter() - began))


if __name__ == "__main__":
    main(*sys.argv[1:])
