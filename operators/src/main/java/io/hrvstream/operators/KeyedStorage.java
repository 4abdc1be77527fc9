package io.hrvstream.operators;

import io.hrvstream.operators.internal.state.PatientStorage;
import io.hrvstream.operators.internal.state.StoredForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.FlinkRuntimeException;

/** Keeps what listeners and the timeline store in Flink's keyed state. */
final class KeyedStorage implements PatientStorage {
  private static final byte[] EMPTY = new byte[0];
  private static final TypeInformation<byte[]> BYTES =
      PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;

  private final RuntimeContext context;
  private final List<StoredForm> forms = new ArrayList<>();

  private interface Write {
    void run() throws Exception;
  }

  KeyedStorage(RuntimeContext context) {
    this.context = context;
  }

  /** Returns the forms that were asked for. */
  List<StoredForm> forms() {
    return List.copyOf(forms);
  }

  @Override
  public Value value(StoredForm form) {
    forms.add(form);
    ValueState<byte[]> state = context.getState(new ValueStateDescriptor<>(form.name(), BYTES));
    return new Value() {
      @Override
      public byte[] get() {
        return read(form, state::value);
      }

      @Override
      public void set(byte[] bytes) {
        write(form, () -> state.update(bytes));
      }

      @Override
      public void clear() {
        state.clear();
      }
    };
  }

  @Override
  public <K> Entries<K> entries(StoredForm form, Class<K> keyType) {
    forms.add(form);
    MapState<K, byte[]> state =
        context.getMapState(
            new MapStateDescriptor<>(form.name(), TypeInformation.of(keyType), BYTES));
    return new Entries<>() {
      @Override
      public byte[] get(K key) {
        return read(form, () -> state.get(key));
      }

      @Override
      public void put(K key, byte[] bytes) {
        write(form, () -> state.put(key, bytes));
      }

      @Override
      public void remove(K key) {
        write(form, () -> state.remove(key));
      }

      @Override
      public void clear() {
        state.clear();
      }
    };
  }

  private static byte[] read(StoredForm form, Callable<byte[]> read) {
    try {
      return Objects.requireNonNullElse(read.call(), EMPTY);
    } catch (Exception e) {
      throw new FlinkRuntimeException("The state '" + form.name() + "' cannot be read.", e);
    }
  }

  private static void write(StoredForm form, Write write) {
    try {
      write.run();
    } catch (Exception e) {
      throw new FlinkRuntimeException("The state '" + form.name() + "' cannot be written.", e);
    }
  }
}
