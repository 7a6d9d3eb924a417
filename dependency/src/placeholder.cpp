// The module has no code yet.
