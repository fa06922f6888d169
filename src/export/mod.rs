//! Steps to text, JSON and documents.

pub mod parse_json;
