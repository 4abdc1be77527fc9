// Sends the held packets to the gateway, oldest first, and lets go of those that it has answered for.

import { oldest, release } from "./outbox.js";

const MOST_PACKETS = 600;
const PATIENCE_MS = 20000;
const PAUSE_MS = 2000;

/**
 * @typedef {object} Outcome
 * @property {number} sent
 * @property {number} rejected
 * @property {string} trouble why packets stay here or were rejected, or nothing
 * @property {boolean} badToken
 * @property {number} pauseMs until the next try
 */

/** @type {Outcome} */
const NOTHING = { sent: 0, rejected: 0, trouble: "", badToken: false, pauseMs: PAUSE_MS };

/**
 * Makes one request, if there is anything to send.
 *
 * @param {string} patient
 * @param {string} token
 * @returns {Promise<Outcome>}
 */
export async function deliver(patient, token) {
  const packets = await oldest(patient, MOST_PACKETS);
  if (packets.length === 0) {
    return NOTHING;
  }
  let response;
  let answer;
  try {
    response = await fetch("/v1/ble", {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: JSON.stringify({
        patient_id: patient,
        device_id: packets[0].device,
        sensor: packets[0].sensor,
        packets: packets.map(({ time, data }) => ({ time, data })),
      }),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    answer = await response.json();
  } catch {
    return { ...NOTHING, trouble: "Offline. The packets are held here, and sent when the gateway can be reached." };
  }
  // Only the gateway's own verdict on each packet counts, and not the answer of a proxy on the way.
  if ([202, 400].includes(response.status) && Array.isArray(answer?.rejected)) {
    await release(packets);
    const rejected = answer.rejected.length;
    return {
      ...NOTHING,
      sent: packets.length - rejected,
      rejected,
      trouble: rejected > 0 ? `The gateway rejected a packet: ${answer.rejected[0].detail}` : "",
      pauseMs: packets.length === MOST_PACKETS ? 0 : PAUSE_MS,
    };
  }
  return {
    ...NOTHING,
    trouble: `The packets are held here. ${answer?.error ?? `The gateway answered ${response.status}.`}`,
    badToken: [401, 403].includes(response.status),
    pauseMs: Math.max(PAUSE_MS, 1000 * (Number(response.headers.get("Retry-After")) || 0)),
  };
}
