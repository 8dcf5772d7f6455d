# The bundle is plain JavaScript, so one native build serves every platform with no emulation.
FROM --platform=$BUILDPLATFORM node:24-alpine AS builder
WORKDIR /build
COPY package.json package-lock.json ./
# `prepare` would build before the source is here. Leaving the source out keeps this layer cached.
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm run test:unit
RUN rm -rf dist/types && find dist -name '*.map' -delete

# The whole suite, for the compose file's test profile. The tests start these servers themselves.
FROM builder AS test
RUN apk add --no-cache curl nginx openssl valkey
CMD ["npm", "test"]

FROM node:24-alpine AS runtime
LABEL org.opencontainers.image.title="gds-mock-mcp" org.opencontainers.image.licenses="MIT"
ENV NODE_ENV=production TRANSPORT_MODE=http HTTP_HOST=0.0.0.0 HTTP_PORT=3000
WORKDIR /app
COPY --from=builder /build/package.json /build/LICENSE /build/NOTICE ./
COPY --from=builder /build/data data
COPY --from=builder /build/dist dist
USER node
EXPOSE 3000
HEALTHCHECK --interval=5s --timeout=3s --start-period=10s --retries=3 \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.HTTP_PORT + '/health').then((reply) => process.exit(reply.ok ? 0 : 1))"]
# The flags keep resident memory low under any load (docs/performance.md). `npm start` has the same ones.
ENTRYPOINT ["node", "--max-semi-space-size=2", "--heap-growing-percent=30", "--no-allocation-site-pretenuring", "--no-sparkplug", "--no-maglev", "--v8-pool-size=1", "dist/cli.js"]
