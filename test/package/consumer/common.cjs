const { createContainer, token } = require('scopewell');

createContainer([]).get(token('Unbound'));
