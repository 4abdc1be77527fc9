package io.hrvstream.dashboard.internal;

/** A person who is let in. A responder may act on alerts, and a viewer may only look. */
record User(String name, boolean mayAct) {
  static final int MOST_NAME_CHARACTERS = 100;

  /** Whoever has the shared token. */
  static final User SHARED = new User("shared", true);

  /** Whoever reaches a dashboard on loopback that asks for no token. */
  static final User LOCAL = new User("local", true);

  String role() {
    return mayAct ? "responder" : "viewer";
  }
}
