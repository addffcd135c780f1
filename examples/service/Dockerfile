# In a clone of ginv:
#
#   npm run release && cp release/ginv-*.tgz examples/service/
#   docker build -t ginv-service examples/service
#   docker run --rm -p 127.0.0.1:8080:8080 ginv-service
#
# The image needs glibc, which Alpine's lack.
FROM node:24-slim AS install
WORKDIR /app
COPY ginv-*.tgz ginv.tgz
RUN ["npm", "install", "--offline", "--ignore-scripts", "--no-audit", "./ginv.tgz"]

FROM node:24-slim
WORKDIR /app
COPY --from=install /app/node_modules node_modules
COPY server.js .
ENV HOST=0.0.0.0
USER node
EXPOSE 8080
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8080/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["node", "server.js", "8080"]
