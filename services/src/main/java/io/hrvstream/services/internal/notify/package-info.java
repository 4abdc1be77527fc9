/** Delivers alerts to webhooks and to Alertmanager, and watches that results keep coming. */
package io.hrvstream.services.internal.notify;
