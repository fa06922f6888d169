//! Questions about the words of a grammar.
