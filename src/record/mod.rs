//! Frames to asciicast and back. It knows frames, not panes.
