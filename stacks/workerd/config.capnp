using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "main",
    worker = (
      modules = [(name = "worker.js", esModule = embed "bundle.js")],
      compatibilityDate = "2026-01-01",
      compatibilityFlags = ["nodejs_als", "enable_request_signal"],
    ),
  )],
  sockets = [(name = "http", http = (), service = "main")],
);
