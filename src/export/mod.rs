//! Steps to text, JSON and documents.

pub mod document;
pub mod dot;
pub mod json;
pub mod language_json;
