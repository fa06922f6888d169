//! Steps to text, JSON and documents.

pub mod dot;
pub mod parse_json;
