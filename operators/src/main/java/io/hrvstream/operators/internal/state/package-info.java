/** What is kept of a patient: where it is kept, how it is packed, and in which version. */
package io.hrvstream.operators.internal.state;
