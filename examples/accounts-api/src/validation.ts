import {
  BadRequestException,
  Catch,
  type ArgumentMetadata,
  type ArgumentsHost,
  type PipeTransform,
} from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { Document, fromJson, fromQuery, ValidationError } from 'modelwright';

type DocumentClass = typeof Document & (new () => Document);

const isDocumentClass = (type: unknown): type is DocumentClass =>
  typeof type === 'function' && type.prototype instanceof Document;

/**
 * Parses each parameter whose schema or type is a document class. Nest's own pipe reads only the
 * schema, and so lets a bare `@Body() body: SignUp` through unvalidated.
 */
export class DocumentPipe implements PipeTransform {
  /** Asynchronous rules get `context`. */
  constructor(private readonly context: unknown) {}

  async transform(value: unknown, { type, schema, metatype }: ArgumentMetadata): Promise<unknown> {
    const declared = schema ?? metatype;
    if (!isDocumentClass(declared)) return value;
    const options = { context: this.context };
    const source = type === 'body' ? fromJson(options) : fromQuery(options);
    const result = await declared.safeParseAsync(value, source);
    if (!result.success) throw badRequest(result.error);
    return result.data;
  }
}

const badRequest = (error: ValidationError): BadRequestException =>
  new BadRequestException({ errors: error.byField() });

/** Answers 400 for a route whose handler applies the client's data itself. */
@Catch(ValidationError)
export class BadInputFilter extends BaseExceptionFilter {
  override catch(error: ValidationError, host: ArgumentsHost): void {
    super.catch(badRequest(error), host);
  }
}
