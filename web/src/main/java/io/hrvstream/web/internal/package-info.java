/** What the gateway, the dashboard and the metrics page share of HTTP. It is built on Vert.x. */
package io.hrvstream.web.internal;
