package io.hrvstream.it;

import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** Rights on a broker where a topic is open to all until the first right on it is granted. */
final class TopicRights {
  static final String BROKER_FLAGS =
      "--port 0 --broker-property allow.everyone.if.no.acl.found=true --broker-property"
          + " authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer";

  private TopicRights() {}

  static void grant(Broker broker, String topic, AclOperation operation) throws Exception {
    AclBinding right =
        new AclBinding(
            new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
            new AccessControlEntry("User:ANONYMOUS", "*", operation, AclPermissionType.ALLOW));
    try (Admin admin = broker.admin()) {
      admin.createAcls(List.of(right)).all().get();
    }
  }
}
