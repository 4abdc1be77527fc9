/** Takes beats from devices by HTTP and MQTT, checks them, and writes them to Kafka. */
package io.hrvstream.services.internal.gateway;
