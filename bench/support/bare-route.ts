// The yardstick for /predict: a Fastify route that parses the same body and does nothing with it.
import Fastify from 'fastify';

const app = Fastify().post('/predict', async () => ({ ok: true }));
process.send?.(await app.listen({ host: '127.0.0.1', port: 0 }));
process.on('disconnect', () => process.exit());
