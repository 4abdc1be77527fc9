package io.hrvstream.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class BrokerIT extends ShellFixture {
  @Test
  void keepsRecordsAcrossARestartAndRefusesASecondBroker() throws Exception {
    Broker first = shell.broker();
    first.hrvstream("simulate --patients 2 --minutes 2 --speed max").awaitExit(0);
    List<String> events = first.committed("hrv-beats");
    assertThat(events).isNotEmpty();

    String port = first.address().substring(first.address().indexOf(':') + 1);
    assertThat(shell.hrvstream("broker --data-dir other --port", port).awaitExit(1).err())
        .contains(port, "another --port")
        .hasLineCount(1);
    assertThat(shell.hrvstream("broker --port 0").awaitExit(2).err())
        .contains("another --data-dir")
        .hasLineCount(1);
    assertThat(first.process().stop().err()).hasLineCount(1);

    assertThat(shell.broker().committed("hrv-beats")).containsExactlyInAnyOrderElementsOf(events);
  }

  @Test
  void runCreatesMissingTopicsWarnsOfCreateTimeAndLaterResumes() throws Exception {
    Broker broker = shell.broker();
    try (Admin admin = broker.admin()) {
      admin.deleteTopics(List.of("hrv-windows")).all().get();
      ConfigEntry createTime = new ConfigEntry("message.timestamp.type", "CreateTime");
      admin
          .incrementalAlterConfigs(
              Map.of(
                  new ConfigResource(ConfigResource.Type.TOPIC, "hrv-beats"),
                  List.of(new AlterConfigOp(createTime, AlterConfigOp.OpType.SET))))
          .all()
          .get();
    }
    assertThat(broker.hrvstream("run --until-end").awaitExit(0).err())
        .contains("Created hrv-windows.", "hrv-beats uses CreateTime", "settings_id");

    Path file = TestRecordings.made(shell.folder().resolve("p 1.txt"), 12);
    broker.hrvstream("replay --speed max --encoding json", file).awaitExit(0);
    assertThat(broker.hrvstream("run --until-end").awaitExit(0).err()).contains("Resuming from");
    Windows.assertSame(
        broker.committed("hrv-windows"),
        shell.hrvstream("analyze --format jsonl", file).awaitExit(0).out());
  }
}
