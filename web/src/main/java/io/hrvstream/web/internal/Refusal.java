package io.hrvstream.web.internal;

import java.util.Map;

/** A request that is answered with an error. Its message never quotes the request. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Reply reply;

  public Refusal(int status, String sentence) {
    this(sentence, Reply.json(status, Map.of("error", sentence)));
  }

  private Refusal(String sentence, Reply reply) {
    super(sentence, null, false, false);
    this.reply = reply;
  }

  /** Returns a 401, which asks for a bearer token. */
  public static Refusal unauthorized(String sentence) {
    return new Refusal(401, sentence).with("WWW-Authenticate", "Bearer");
  }

  public static Refusal notFound() {
    return new Refusal(404, "There is nothing at this address.");
  }

  /** Returns a 405, which names the method that the address takes. */
  public static Refusal wrongMethod(String allowed) {
    return new Refusal(405, "This address takes " + allowed + " only.").with("Allow", allowed);
  }

  /** Returns this refusal with the advice to send the same request again after a time. */
  public Refusal retryAfter(long seconds) {
    return with("Retry-After", Long.toString(seconds));
  }

  private Refusal with(String header, String value) {
    return new Refusal(String.valueOf(getMessage()), reply.with(header, value));
  }

  public Reply reply() {
    return reply;
  }
}
