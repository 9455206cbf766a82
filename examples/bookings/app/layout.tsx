import Link from 'next/link';
import type { ReactNode } from 'react';
import './style.css';

export const metadata = { title: 'Bookings' };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <h1>
          <Link href="/">Bookings</Link>
        </h1>
        <main>{children}</main>
      </body>
    </html>
  );
}
