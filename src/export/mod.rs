//! Steps to text, JSON and documents.
