//! Words, tables, trees and comparisons, as a learner reads them.
