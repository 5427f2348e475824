# One image for every role. Build it from the top of the checkout: docker build -f infra/Dockerfile .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish services/Cli -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# curl is for the health check. A new volume takes the owner of the folder that it is mounted on.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && install -d -o "$APP_UID" /data /stores/ingestion /stores/estimation /stores/simulation /stores/reporting
COPY --from=build /app /app
USER $APP_UID
WORKDIR /data
EXPOSE 8080
ENTRYPOINT ["/app/Shoal.Cli"]
