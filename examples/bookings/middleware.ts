// It runs in the edge runtime, which forbids generated code, and so gets the build without any.
import { Document, field } from 'modelwright';
import { NextResponse, type NextRequest } from 'next/server';

class ApiHeaders extends Document.with(
  { version: field.enum([1]).key('api-version').default(1) },
  { name: 'Headers' },
) {}

export function middleware(request: NextRequest): Response {
  const { error } = ApiHeaders.safeParse(Object.fromEntries(request.headers), { coerce: true });
  return error ? Response.json({ message: error.message }, { status: 400 }) : NextResponse.next();
}

export const config = { matcher: '/api/:path*' };
