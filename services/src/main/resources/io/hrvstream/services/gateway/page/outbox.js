// Holds packets in the browser's database until the gateway has them, so a reload loses none.

const STORE = "packets";

/** @typedef {{patient: string, device: string, sensor: string, time: number, data: string}} Packet */
/** @typedef {Packet & {key: number}} HeldPacket */

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {Promise<IDBDatabase> | null} */
let database = null;

/** A browser may close the database at any time, and it is then opened again. */
function open() {
  const opening = indexedDB.open("hrvstream-strap", 1);
  opening.onupgradeneeded = () =>
    opening.result.createObjectStore(STORE, { keyPath: "key", autoIncrement: true }).createIndex("patient", "patient");
  return result(opening);
}

/**
 * Does something in a transaction, and returns its result once that is committed.
 *
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} work
 * @returns {Promise<T>}
 */
async function transact(mode, work) {
  try {
    database ??= open();
    const transaction = (await database).transaction(STORE, mode);
    const request = work(transaction.objectStore(STORE));
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return request.result;
  } catch (error) {
    database = null;
    throw error;
  }
}

/** @param {Packet} packet */
export const hold = (packet) => transact("readwrite", (store) => store.add(packet));

/** @param {string} patient */
export const count = (patient) => transact("readonly", (store) => store.index("patient").count(patient));

/**
 * @param {string} patient
 * @param {number} most
 * @returns {Promise<HeldPacket[]>} the oldest packets, as far as they are of one sensor
 */
export async function oldest(patient, most) {
  /** @type {HeldPacket[]} */
  const packets = await transact("readonly", (store) => store.index("patient").getAll(patient, most));
  const other = packets.findIndex((each) => each.device !== packets[0].device || each.sensor !== packets[0].sensor);
  return other < 0 ? packets : packets.slice(0, other);
}

/** @param {HeldPacket[]} packets at least one */
export const release = (packets) => transact("readwrite", (store) => packets.map(({ key }) => store.delete(key))[0]);
