// Talks to a Bluetooth heart rate sensor, and connects to it again whenever it drops out.

const RECONNECT_MS = 2000;

/** @typedef {{bpm: number, rrMs: number[], contactLost: boolean}} Measurement */

/**
 * Reads a Heart Rate Measurement for the page's own display. The gateway reads the bytes itself.
 *
 * @param {DataView} value
 * @returns {Measurement | null} null if it is too short
 */
export function measurement(value) {
  const flags = value.byteLength > 0 ? value.getUint8(0) : 0;
  const intervalsAt = (flags & 1 ? 3 : 2) + (flags & 8 ? 2 : 0);
  if (value.byteLength < intervalsAt) {
    return null;
  }
  const rrMs = [];
  for (let at = intervalsAt; flags & 16 && at + 1 < value.byteLength; at += 2) {
    rrMs.push((value.getUint16(at, true) * 1000) / 1024);
  }
  return { bpm: flags & 1 ? value.getUint16(1, true) : value.getUint8(1), rrMs, contactLost: (flags & 6) === 4 };
}

/**
 * Asks the user to pick a sensor, and listens to it.
 *
 * @param {(value: DataView, deviceName: string) => void} onPacket
 * @param {(connected: boolean, deviceName: string) => void} onState
 * @returns {Promise<() => void>} what ends the listening
 */
export async function listen(onPacket, onState) {
  const device = await navigator.bluetooth.requestDevice({ filters: [{ services: ["heart_rate"] }] });
  const name = device.name || "strap";
  let wanted = true;
  let connecting = false;

  /** @param {Event} event */
  const changed = (event) => {
    const { value } = /** @type {BluetoothRemoteGATTCharacteristic} */ (event.target);
    if (value && wanted) {
      onPacket(value, name);
    }
  };

  const subscribe = async () => {
    const server = await /** @type {BluetoothRemoteGATTServer} */ (device.gatt).connect();
    const service = await server.getPrimaryService("heart_rate");
    const characteristic = await service.getCharacteristic("heart_rate_measurement");
    characteristic.addEventListener("characteristicvaluechanged", changed);
    await characteristic.startNotifications();
  };

  const connect = async () => {
    if (connecting || !wanted) {
      return;
    }
    connecting = true;
    onState(false, name);
    while (wanted) {
      try {
        await subscribe();
        break;
      } catch {
        await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
      }
    }
    connecting = false;
    if (wanted) {
      onState(true, name);
    } else {
      device.gatt?.disconnect();
    }
  };

  device.addEventListener("gattserverdisconnected", connect);
  connect();
  return () => {
    wanted = false;
    device.removeEventListener("gattserverdisconnected", connect);
    device.gatt?.disconnect();
  };
}
