import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Takes a server, then topics named `codec.anything`. Sends each topic one batch of several compression blocks. */
public class Produce {
  public static void main(String[] args) throws Exception {
    for (int arg = 1; arg < args.length; arg++) {
      Map<String, Object> settings = Map.of(
          "bootstrap.servers", args[0], "compression.type", args[arg].split("\\.")[0],
          "batch.size", 900_000, "linger.ms", 10_000);
      try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
        for (int n = 0; n < 500; n++) {
          producer.send(new ProducerRecord<>(args[arg], "é".repeat(n % 5) + n, ("fever " + n).repeat(60)));
        }
      }
    }
  }
}
