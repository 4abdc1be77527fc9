package io.hrvstream.operators.internal;

import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/** Tells Flink to send a {@link PatientInput} with its own serializer. */
public final class PatientInputType extends TypeInformation<PatientInput> {
  private static final long serialVersionUID = 1L;

  @Override
  public TypeSerializer<PatientInput> createSerializer(SerializerConfig config) {
    return new PatientInputSerializer();
  }

  @Override
  public Class<PatientInput> getTypeClass() {
    return PatientInput.class;
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof PatientInputType;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PatientInputType;
  }

  @Override
  public int hashCode() {
    return PatientInputType.class.getName().hashCode();
  }

  @Override
  public String toString() {
    return "PatientInput";
  }
}
