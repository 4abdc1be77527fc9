package io.hrvstream.operators.internal.state;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Keeps the state of a single patient in memory. */
public final class MemoryStorage implements PatientStorage {
  private static final byte[] EMPTY = new byte[0];

  private final Map<StoredForm, Map<Object, byte[]>> places = new HashMap<>();
  private final Set<StoredForm> ofOneValue = new HashSet<>();

  @Override
  public Value value(StoredForm form) {
    ofOneValue.add(form);
    Entries<String> entries = entries(form, String.class);
    return new Value() {
      @Override
      public byte[] get() {
        return entries.get("");
      }

      @Override
      public void set(byte[] bytes) {
        entries.put("", bytes);
      }

      @Override
      public void clear() {
        entries.clear();
      }
    };
  }

  @Override
  public <K> Entries<K> entries(StoredForm form, Class<K> keyType) {
    Map<Object, byte[]> place = places.computeIfAbsent(form, unused -> new HashMap<>());
    return new Entries<>() {
      @Override
      public byte[] get(K key) {
        return place.getOrDefault(key, EMPTY);
      }

      @Override
      public void put(K key, byte[] bytes) {
        place.put(key, bytes);
      }

      @Override
      public void remove(K key) {
        place.remove(key);
      }

      @Override
      public void clear() {
        place.clear();
      }
    };
  }

  /** Returns how many bytes are held in each form that was asked for, by its name. */
  public Map<String, Integer> sizes() {
    Map<String, Integer> sizes = new HashMap<>();
    places.forEach(
        (form, place) ->
            sizes.put(form.name(), place.values().stream().mapToInt(bytes -> bytes.length).sum()));
    return sizes;
  }

  /** Returns the values that are set, by the names of their forms. */
  public Map<String, byte[]> values() {
    Map<String, byte[]> values = new HashMap<>();
    places.forEach(
        (form, place) -> {
          if (ofOneValue.contains(form)) {
            place.values().forEach(bytes -> values.put(form.name(), bytes));
          }
        });
    return values;
  }

  /** Returns the maps that hold anything, likewise. */
  public Map<String, Map<Object, byte[]>> maps() {
    Map<String, Map<Object, byte[]>> maps = new HashMap<>();
    places.forEach(
        (form, place) -> {
          if (!ofOneValue.contains(form) && !place.isEmpty()) {
            maps.put(form.name(), Map.copyOf(place));
          }
        });
    return maps;
  }
}
