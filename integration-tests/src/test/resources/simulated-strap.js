// Plays a chest strap behind the interfaces of Web Bluetooth. A test drives it as window.strap.

const device = Object.assign(new EventTarget(), { name: "H10 01" });
/** As in a browser, each connection has a new characteristic, which is silent until it is started. */
let notifying = null;

const only = (wanted, make) => async (name) => {
  if (name !== wanted) {
    throw new DOMException(`There is no ${name}.`, "NotFoundError");
  }
  return make();
};

function characteristic() {
  const made = new EventTarget();
  return Object.assign(made, { startNotifications: async () => (notifying = made) });
}

device.gatt = {
  async connect() {
    if (!window.strap.inRange) {
      throw new DOMException("Connection attempt failed.", "NetworkError");
    }
    const service = () => ({ getCharacteristic: only("heart_rate_measurement", characteristic) });
    return { getPrimaryService: only("heart_rate", service) };
  },
  disconnect() {
    notifying = null;
    device.dispatchEvent(new Event("gattserverdisconnected"));
  },
};

window.strap = {
  inRange: true,
  dropOut() {
    this.inRange = false;
    device.gatt.disconnect();
  },
  notify(hex) {
    notifying.value = new DataView(Uint8Array.from(hex.match(/../g), (byte) => parseInt(byte, 16)).buffer);
    notifying.dispatchEvent(new Event("characteristicvaluechanged"));
  },
};

const requestDevice = ({ filters }) => only("heart_rate", () => device)(filters[0].services[0]);
Object.defineProperty(navigator, "bluetooth", { value: { requestDevice }, configurable: true });
document.getElementById("connect").disabled = false;
