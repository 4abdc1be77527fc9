/**
 * What an event passes before its patient's timeline, so that no stray stamp, wrong clock or second
 * device can mislead that. Each stage may hold events back for a while. Start at {@link
 * io.hrvstream.operators.internal.intake.Intake}.
 */
package io.hrvstream.operators.internal.intake;
