import 'reflect-metadata';
import { fileURLToPath } from 'node:url';
import { Module, StandardSchemaSerializerInterceptor } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { config } from './config.js';
import { UsersController } from './users.controller.js';
import { Users } from './users.js';
import { DocumentPipe } from './validation.js';
import { Tasks } from './welcome.js';

@Module({ controllers: [UsersController], providers: [Users, Tasks] })
class AccountsModule {}

const app = await NestFactory.create<NestExpressApplication>(AccountsModule, { logger: ['error'] });
app.useGlobalPipes(new DocumentPipe(app.get(Users)));
app.useGlobalInterceptors(new StandardSchemaSerializerInterceptor(app.get(Reflector)));
app.useStaticAssets(fileURLToPath(new URL('../public', import.meta.url)));
app.enableShutdownHooks();

const about = new DocumentBuilder().setTitle('Accounts').build();
SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about));

// There is no sign-in, so the service listens to this machine alone.
await app.listen(config.port, '127.0.0.1');
console.log(`Sign up at ${await app.getUrl()}, and see the API under /docs`);
