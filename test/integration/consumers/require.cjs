const { configureFrom, getLogger } = require("logferry");

configureFrom(process.argv[2], { onError: "throw" }).then(() => getLogger("shop").info("Hello from {}", "require"));
