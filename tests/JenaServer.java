// Jena's query and update engine, which is Fuseki's, behind Fuseki's addresses: java JenaServer.java PORT

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.query.*;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.DatasetDescription;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.update.UpdateAction;

public class JenaServer {
    static final Dataset DATA = DatasetFactory.createTxnMem();

    public static void main(String[] arguments) throws Exception {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(arguments[0])), 0);
        server.createContext("/ds/", exchange -> {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            int status = 400;
            try {
                status = answer(exchange, out);
            } catch (RuntimeException error) {
                exchange.getResponseHeaders().set("Content-Type", "text/plain");
                out.write(error.toString().getBytes());
            }
            exchange.sendResponseHeaders(status, out.size() == 0 ? -1 : out.size());
            out.writeTo(exchange.getResponseBody());
            exchange.close();
        });
        server.start();
    }

    static int answer(HttpExchange exchange, ByteArrayOutputStream out) throws java.io.IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        String service = exchange.getRequestURI().getPath(), form = exchange.getRequestURI().getRawQuery() + "&";
        Map<String, String> given = new HashMap<>();
        for (String pair : (service.equals("/ds/data") ? form : form + new String(body)).split("&")) {
            String[] sides = (pair + "=").split("=", -1);
            given.put(sides[0], URLDecoder.decode(sides[1], StandardCharsets.UTF_8));
        }
        switch (service) {
            case "/ds/update" -> UpdateAction.parseExecute(given.get("update"), DATA);
            case "/ds/data" -> DATA.executeWrite(() -> RDFDataMgr.read(
                given.containsKey("graph") ? DATA.getNamedModel(given.get("graph")) : DATA.getDefaultModel(),
                new ByteArrayInputStream(body), Lang.TURTLE));
            case "/ds/sparql" -> DATA.executeRead(() -> exchange.getResponseHeaders().set("Content-Type", ask(given, out)));
            default -> { return 404; }
        }
        return 200;
    }

    static String ask(Map<String, String> given, ByteArrayOutputStream out) {
        Query query = QueryFactory.create(given.get("query"));
        Dataset data = DATA;
        if (given.containsKey("default-graph-uri")) {
            List<String> named = List.of(given.getOrDefault("named-graph-uri", "urn:x-none"));
            DatasetDescription graphs = new DatasetDescription(List.of(given.get("default-graph-uri")), named);
            data = DynamicDatasets.dynamicDataset(graphs, DATA, false);
        }
        try (QueryExecution execution = QueryExecutionFactory.create(query, data)) {
            if (query.isConstructType()) {
                RDFDataMgr.write(out, execution.execConstruct(), Lang.NTRIPLES);
                return "text/turtle";
            }
            if (query.isAskType()) ResultSetFormatter.outputAsJSON(out, execution.execAsk());
            else ResultSetFormatter.outputAsJSON(out, execution.execSelect());
            return "application/sparql-results+json";
        }
    }
}
